/** The release's folder, and the files in it. */
declare const RELEASE: string;
declare const FILES: string[];
