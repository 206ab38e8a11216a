// The published types know this module only by its CommonJS name.
declare module 'selenium-webdriver/remote/index.js' {
  export { FileDetector } from 'selenium-webdriver/remote.js';
}
