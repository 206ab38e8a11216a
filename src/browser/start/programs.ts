import { accessSync, constants, statSync } from 'node:fs';
import path from 'node:path';

/** What a program's name may end in on Windows. A package manager's launcher is a batch file. */
const WINDOWS_ENDINGS = ['.exe', '.cmd', '.bat'];

export function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** The names that a program's file may have, the best first. */
export function fileNamesOf(program: string, platform = process.platform): string[] {
  const needsEnding = platform === 'win32' && !WINDOWS_ENDINGS.includes(path.extname(program).toLowerCase());
  return needsEnding ? WINDOWS_ENDINGS.map((ending) => program + ending) : [program];
}

export function allOnPath(program: string): string[] {
  // Windows allows quotes round a folder.
  const folders = (process.env.PATH ?? '').split(path.delimiter).map((folder) => folder.replace(/^"(.*)"$/, '$1'));
  const files = folders
    .filter(Boolean)
    .flatMap((folder) => fileNamesOf(program).map((name) => path.join(folder, name)));
  return files.filter(isExecutable);
}

export function isBatchFile(file: string, platform = process.platform): boolean {
  return platform === 'win32' && /\.(cmd|bat)$/i.test(file);
}

interface Invocation {
  file: string;
  flags: string[];
  windowsVerbatimArguments?: boolean;
}

/** How to start a program. Node refuses to start a batch file, which only `cmd.exe` can read. */
export function invocationOf(program: string, flags: string[], platform = process.platform): Invocation {
  if (!isBatchFile(program, platform)) return { file: program, flags };
  const line = [program, ...flags].map((word) => `"${word}"`).join(' ');
  return {
    file: process.env.ComSpec ?? 'cmd.exe',
    flags: ['/d', '/s', '/c', `"${line}"`],
    windowsVerbatimArguments: true,
  };
}
