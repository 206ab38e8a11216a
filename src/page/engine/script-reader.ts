// The part of the engine that reads extensions. It has a parser in it, so only projects with extensions carry it.
import { analyseExtension } from '../../language/scripts.js';
import { hideOn } from '../hidden.js';

hideOn(document, 'seleniumReadScript', analyseExtension);
