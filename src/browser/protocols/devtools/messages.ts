import type { ProtocolMapping } from 'devtools-protocol/types/protocol-mapping.js';

type Commands = ProtocolMapping.Commands;
type Events = ProtocolMapping.Events;

/** The mapping wraps parameters in a tuple, which is empty for a message that has none. */
type Unwrapped<Tuple extends unknown[]> = Tuple extends [] ? Record<string, never> : NonNullable<Tuple[0]>;

export type MethodName = keyof Commands;
export type ParametersOf<Method extends MethodName> = Unwrapped<Commands[Method]['paramsType']>;
export type ResultOf<Method extends MethodName> = Commands[Method]['returnType'];

export type EventName = keyof Events;
export type EventOf<Name extends EventName> = Unwrapped<Events[Name]>;
