import { answerCall } from './calls.js';
import { hideOn } from './hidden.js';
import { RUNTIME_KEY } from './messages.js';

if (!(RUNTIME_KEY in document)) hideOn(document, RUNTIME_KEY, answerCall);
