/** The release's folder, and the files in it by name. */
declare const RELEASE: string;
declare const FILES: Record<string, Seal>;
