import type { Capabilities } from 'selenium-webdriver';
import type { Size } from '../../language/devices.js';
import type { DriverLink } from '../link/driver-link.js';
import type { Abilities } from './abilities.js';
import type { Route } from '../link/route.js';

export interface Navigation {
  /** False for a move within the document. Left out where the protocol cannot tell. */
  loads?: boolean;
  /** The browser's reason, such as `net::ERR_CONNECTION_REFUSED`. */
  error?: string;
}

/** A way to talk to a browser. Every protocol has these methods, and those of the abilities that it can offer. */
export interface Protocol {
  readonly name: 'DevTools' | 'WebDriver BiDi' | 'plain WebDriver';
  /** Read this anew for each use: a clean state replaces its members. */
  readonly abilities: Partial<Abilities>;
  /** Oldest first. */
  windowHandles(): Promise<string[]>;
  /** Whether a window is known to be gone, without asking the browser. */
  hasSeenClose(window: string): boolean;
  /** For a window that WebDriver has just closed, and that takes a moment to go. */
  forgetWindow(window: string): void;
  /** Opens a blank window, and gives its handle without selecting it. */
  openWindow(): Promise<string>;
  focusWindow(): Promise<void>;
  /** Starts a load in the top frame of the selected window. */
  navigate(url: string): Promise<Navigation>;
  /** A PNG of the selected window's viewport. */
  screenshot(milliseconds?: number): Promise<Buffer>;
  /** Resolves once all the events that the selected window has sent have arrived. */
  flushEvents(): Promise<void>;
  close(): void;
}

/** A WebDriver session that has just begun. */
export interface NewSession {
  link: DriverLink;
  granted: Capabilities;
  windowSize: Size;
  /** The way to a remote end. */
  route?: Route;
  /** Where a browser on this machine may put its downloads. */
  downloadFolder?: string;
}

/** Gives nothing if the session does not offer this protocol. */
export type OpenProtocol = (session: NewSession) => Promise<Protocol | undefined>;
