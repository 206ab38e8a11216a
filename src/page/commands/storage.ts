import { CheckFailure, Unsupported } from '../../language/errors.js';
import { selectedWindow } from '../current.js';
import type { Commands } from './types.js';

type Area = 'localStorage' | 'sessionStorage';

function storageOf(area: Area): Storage {
  const view = selectedWindow();
  try {
    return view[area];
  } catch {
    throw new Unsupported(`This page has no ${area}. Open a page of the application first`);
  }
}

function read(area: Area, key: string): string {
  const value = storageOf(area).getItem(key);
  if (value === null) throw new CheckFailure(`There is no item '${key}' in ${area}`);
  return value;
}

export const storageCommands: Commands = {
  doSetLocalStorage: (key, text) => storageOf('localStorage').setItem(key, text),
  doSetSessionStorage: (key, text) => storageOf('sessionStorage').setItem(key, text),
  getLocalStorage: (key) => read('localStorage', key),
  getSessionStorage: (key) => read('sessionStorage', key),
};
