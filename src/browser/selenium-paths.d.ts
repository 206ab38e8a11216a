// The published types know these modules only by their CommonJS names.
declare module 'selenium-webdriver/http/index.js' {
  export { Executor, HttpClient } from 'selenium-webdriver/http.js';
}

declare module 'selenium-webdriver/remote/index.js' {
  export { FileDetector } from 'selenium-webdriver/remote.js';
}
