export const BROWSER_NAMES = ['chrome', 'firefox', 'edge', 'safari'] as const;

export type BrowserName = (typeof BROWSER_NAMES)[number];

export interface BrowserOptions {
  /** The default is whichever is installed. */
  browser?: BrowserName;
  browserPath?: string;
  driverPath?: string;
  headed?: boolean;
  /** Such as `1280x800`. */
  windowSize?: string;
  /** A Selenium Grid, a cloud, or a driver that is already running. */
  remoteUrl?: string;
  /** Merged over the capabilities that are asked for by default. */
  capabilities?: Record<string, unknown>;
  /** `host:port`, or a URL such as `socks5://host:1080`. */
  proxy?: string;
  /** Accepts any TLS certificate. */
  insecure?: boolean;
}

export interface Size {
  width: number;
  height: number;
}

export const DEFAULT_WINDOW_SIZE: Size = { width: 1280, height: 800 };

export function parseSize(text: string | undefined): Size | undefined {
  const [, width, height] = /^\s*([1-9]\d{0,4})\s*[x,]\s*([1-9]\d{0,4})\s*$/i.exec(text ?? '') ?? [];
  return width && height ? { width: Number(width), height: Number(height) } : undefined;
}
