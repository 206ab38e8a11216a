import { Unsupported } from '../../language/errors.js';
import { type Members, dictionary, hasOwn, isNative, ownKeys } from '../built-ins.js';
import { current } from '../current.js';
import { type Scope, closureHooks } from './closures.js';
import { noteMethodNames } from './lent-methods.js';

export const storedVars: Members = {};
/** What scripts assign without `var`, and the top-level names of extensions. The application never sees them. */
export const scriptGlobals = dictionary<unknown>();
/** `selenium`, `LOG` and the rest of the script API. */
export const engineGlobals = dictionary<unknown>();
/** Names that an extension failed to define, each with the reason. */
export const failedGlobals = dictionary<string>();
/** What went wrong as the extensions loaded. */
export const loadingFailures: string[] = [];
/** Such as `Date.prototype.format`. Scripts that set one expect it on later pages too. */
export const patchedBuiltIns = dictionary<true>();

const NEEDS_FIREFOX = /^(Components|Services|XPCOMUtils|netscape|FileUtils|Cc|Ci|Cu|gBrowser)$/;
const NEEDS_IDE = /^(editor|Editor|SeleniumIDE|testCase|htmlTestRunner|currentTest|Recorder|CommandBuilders)$/;
const NOT_PROVIDED = /^(jQuery|goog|webdriver|Ajax|Hash|Effect|Enumerable|\$R|\$F|\$\$?)$/;
const OWN_WINDOW = /^(window|self|globalThis)$/;
/** Frameworks wrap these, which makes them look like the application's own. */
const OFTEN_WRAPPED = /^((set|clear)(Timeout|Interval)|alert|confirm|prompt|fetch|open|JSON|Promise)$/;

/** `typeof x` and plain `x` look the same to a proxy, so only names that no script tests for count as undefined. */
const testedNames = dictionary<true>();

function browserGlobal(name: string): unknown {
  const view = current.window;
  const descriptor = Object.getOwnPropertyDescriptor(view, name);
  const isStandard = descriptor && (!descriptor.enumerable || descriptor.get || isNative(descriptor.value));
  if (!isStandard && !OFTEN_WRAPPED.test(name)) {
    return current.facts.rules.scripts.seeApplication ? (view as unknown as Members)[name] : undefined;
  }
  const value = (view as unknown as Members)[name];
  if (typeof value !== 'function' || !/^[a-z]/.test(name)) return value;
  return (...values: unknown[]): unknown => value.apply(view, values);
}

function lookUp(name: string): unknown {
  if (name in failedGlobals && scriptGlobals[name] === undefined && !testedNames[name]) {
    throw new Unsupported(failedGlobals[name]);
  }
  if (name in scriptGlobals) return scriptGlobals[name];
  if (hasOwn(hooks, name)) return hooks[name];
  if (current.facts.rules.scripts.seeVariables && hasOwn(storedVars, name)) return storedVars[name];
  if (name in engineGlobals) return engineGlobals[name];
  const value = browserGlobal(name);
  if (value !== undefined || testedNames[name] || name === 'undefined') return value;
  if (NEEDS_FIREFOX.test(name)) throw new Unsupported(`${name} exists only inside old Firefox, so this cannot run`);
  if (NEEDS_IDE.test(name))
    throw new Unsupported(`${name} exists only inside Selenium's own window, so this cannot run`);
  if (NOT_PROVIDED.test(name))
    throw new ReferenceError(
      `${name} is not defined. Selenium's own copy is gone, and window.${name} is the application's`,
    );
  throw new ReferenceError(`${name} is not defined`);
}

function scopeOf(get: (name: string) => unknown, set: (name: string, value: unknown) => void): object {
  return new Proxy(dictionary(), {
    has: (_, name) => !/^(eval|__declare|__failed|__error)$/.test(String(name)),
    get: (_, name) => (typeof name === 'string' ? get(name) : undefined),
    set(_, name, value) {
      set(String(name), value);
      return true;
    },
    deleteProperty: (_, name) => delete scriptGlobals[String(name)],
  });
}

function assign(name: string, value: unknown): void {
  if (name !== 'storedVars') scriptGlobals[name] = value;
  else if (value !== storedVars && value !== undefined) {
    // The host reads the variables from this one object.
    for (const old of ownKeys(storedVars)) delete storedVars[old];
    Object.assign(storedVars, value);
  }
}

const scriptScope = scopeOf(lookUp, assign);

let isLoading = false;

function memberOfOwnWindow(name: string): unknown {
  if (name in scriptGlobals) return scriptGlobals[name];
  if (OWN_WINDOW.test(name)) return ownWindow;
  const value = name in engineGlobals ? engineGlobals[name] : browserGlobal(name);
  // A library that finds a namesake there as it loads would add itself to the application's.
  return value ?? (isLoading ? undefined : (current.window as unknown as Members)[name]);
}

/** To an extension, `window` was Selenium's own. What it puts there is a script global, and not the application's. */
export const ownWindow: object = new Proxy(dictionary(), {
  has: (_, name) => name in scriptGlobals || (typeof name === 'string' && memberOfOwnWindow(name) !== undefined),
  get: (_, name) => (typeof name === 'string' ? memberOfOwnWindow(name) : undefined),
  set(_, name, value) {
    if (name === 'location') current.window.location.href = String(value);
    else assign(String(name), value);
    return true;
  },
  deleteProperty: (_, name) => delete scriptGlobals[String(name)],
});

/** What the code of extensions calls, once it has been instrumented. */
const hooks: Members = {
  ...closureHooks,
  __ownWindow: (value: unknown) => (value === window && isLoading ? ownWindow : value),
  __realWindow: (value: unknown) => (value === ownWindow && !isLoading ? current.window : value),
};

const extensionScope = scopeOf(
  (name) => (OWN_WINDOW.test(name) && !(name in scriptGlobals) ? ownWindow : lookUp(name)),
  assign,
);

const expressionScope = scopeOf(
  (name) => (hasOwn(storedVars, name) ? storedVars[name] : lookUp(name)),
  (name, value) => ((name in scriptGlobals && !(name in storedVars) ? scriptGlobals : storedVars)[name] = value),
);

const sideflowScope = scopeOf(
  (name) => (hasOwn(storedVars, name) && !(name in scriptGlobals) ? storedVars[name] : lookUp(name)),
  (name, value) => ((hasOwn(storedVars, name) && !(name in scriptGlobals) ? storedVars : scriptGlobals)[name] = value),
);

function noteNames(source: string): void {
  noteMethodNames(source);
  source.replace(/\btypeof[\s(]+([\w$]+)(?![\w$.[])/g, (text, name: string) => ((testedNames[name] = true), text));
}

/** Hears of a top-level statement that has thrown, and of the names that it was to define. */
type OnFailure = (error: unknown, line: number, names: string[]) => void;

const NativeFunction = (() => {}).constructor as FunctionConstructor;

/** A top-level `var` keeps the value that the name already has. */
function declare(name: string): void {
  if (!(name in scriptGlobals || name in engineGlobals)) scriptGlobals[name] = undefined;
}

/** `with` is the only way to give code globals of its own, and modules forbid it. */
function runIn(scope: object, body: string, onFailure?: OnFailure): unknown {
  const run = new NativeFunction('__scope', '__declare', '__failed', `with (__scope) { ${body}\n}`);
  return run.call(ownWindow, scope, declare, onFailure) as unknown;
}

function evaluateIn(scope: object, source: string): unknown {
  noteNames(source);
  const builtInMember = /\b(?:String|Array|Date|Number|Function)\.prototype\.[\w$]+(?=\s*=[^=])/g;
  for (const path of source.match(builtInMember) ?? []) patchedBuiltIns[path] = true;
  // The inner function keeps `var` local to the row.
  const evaluator = runIn(scope, 'return function () { return eval(arguments[0]); };') as (source: string) => unknown;
  return evaluator.call(engineGlobals.selenium, source);
}

/** Gives the value of the last expression. */
export function evaluate(source: string): unknown {
  return evaluateIn(scriptScope, source);
}

/** Where a variable and a script global have one name, SelBlocks meant the first, and sideflow the second. */
export function evaluateExpression(source: string, prefersGlobals: boolean): unknown {
  return evaluateIn(prefersGlobals ? sideflowScope : expressionScope, source);
}

/** Evaluates a part of an extension where it stood: within the scopes of the functions round it. */
export function evaluateWithin(scopes: Scope[], source: string): unknown {
  const parameters = scopes.map((_, depth) => `__closure${depth + 1}`);
  const entering = parameters.map((name) => `with (${name}.variables) `).join('');
  const evaluator = runIn(extensionScope, `return function (${parameters.join()}) { ${entering} return ${source}; };`);
  return (evaluator as (...scopes: Scope[]) => unknown)(...scopes);
}

export function runExtension(code: string, onFailure: OnFailure): void {
  noteNames(code);
  isLoading = true;
  try {
    runIn(extensionScope, code, onFailure);
  } finally {
    isLoading = false;
  }
}
