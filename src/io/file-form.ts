export type Compression = 'gzip' | 'bzip2' | 'xz' | 'zstd';

/** How a file's bytes are made from its text. Line ends are part of the text itself. */
export interface FileForm {
  /** The canonical lower-case name: `utf-8`, `utf-16le`, `windows-1252`. */
  readonly encoding: string;
  readonly bom: boolean;
  readonly compression: Compression | undefined;
  /** The text is XML, and the file is a binary property list. */
  readonly isBinaryPlist: boolean;
}

export const PLAIN_UTF8: FileForm = {
  encoding: 'utf-8',
  bom: false,
  compression: undefined,
  isBinaryPlist: false,
};
