import { fileURLToPath } from "node:url";
import { disk, unconfined } from "./files/disk.ts";

/** A file that ships with moonbook. This module lies one folder below the package, as source and when bundled. */
export function packagePath(path: string): string {
  return fileURLToPath(new URL(`../${path}`, import.meta.url));
}

export function readPackageFile(path: string): string {
  return unconfined(() => disk.bytes(packagePath(path))).toString();
}

export function packageVersion(): string {
  return JSON.parse(readPackageFile("package.json")).version;
}

let knownDigest: string | undefined;

/** Tells one compiled moonbook from another, also between versions, as installs from git are. */
export function programDigest(): string {
  knownDigest ??= readPackageFile("lib/digest") + packageVersion();
  return knownDigest;
}
