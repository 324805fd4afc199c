/** The release's folder, and the integrity hash of each file in it. */
declare const RELEASE: string;
declare const FILE_HASHES: Record<string, string>;
