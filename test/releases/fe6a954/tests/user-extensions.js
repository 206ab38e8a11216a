/* global Selenium, LOG */
Selenium.prototype.doGreet = function (name) {
  LOG.info('Hello, ' + name);
};
