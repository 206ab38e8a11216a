import { expect, test } from 'vitest';
import { installAdvice } from './advice.js';
import { fileNamesOf, invocationOf } from './programs.js';

test('on Windows a program may be a batch file', () => {
  expect(fileNamesOf('chromedriver', 'win32')).toEqual(['chromedriver.exe', 'chromedriver.cmd', 'chromedriver.bat']);
  expect(fileNamesOf('driver.CMD', 'win32')).toEqual(['driver.CMD']);
  expect(fileNamesOf('chromedriver', 'linux')).toEqual(['chromedriver']);
});

test('a batch file is started by cmd.exe, with its spaces kept', () => {
  expect(invocationOf('C:\\My Tools\\driver.cmd', ['--port=0'], 'win32')).toMatchObject({
    flags: ['/d', '/s', '/c', '""C:\\My Tools\\driver.cmd" "--port=0""'],
    windowsVerbatimArguments: true,
  });
  expect(invocationOf('driver.exe', ['--port=0'], 'win32')).toEqual({ file: 'driver.exe', flags: ['--port=0'] });
});

test("the advice for macOS does without Homebrew's withdrawn casks", () => {
  expect(installAdvice('chrome', 'darwin')).not.toMatch(/--cask (chromium|chromedriver)/);
});
