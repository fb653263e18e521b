export type Compression = 'gzip' | 'bzip2' | 'xz' | 'zstd';

/** How a file's bytes are made from its text. Line ends are part of the text itself. */
export interface FileForm {
  /** The canonical lower-case name: `utf-8`, `utf-16le`, `windows-1252`. */
  readonly encoding: string;
  readonly bom: boolean;
  readonly compression: Compression | undefined;
  /** The text is XML, and the file is a binary property list. */
  readonly isBinaryPlist: boolean;
  /**
   * The encoding that the text was decoded from, unless that was UTF-8. Keep it when changing
   * `encoding`: the text's escaped bytes mean something only in this one.
   */
  readonly decodedFrom?: string;
}

export const PLAIN_UTF8: FileForm = {
  encoding: 'utf-8',
  bom: false,
  compression: undefined,
  isBinaryPlist: false,
};

export function isSameForm(one: FileForm, other: FileForm): boolean {
  return (
    one.encoding === other.encoding &&
    one.bom === other.bom &&
    one.compression === other.compression &&
    one.isBinaryPlist === other.isBinaryPlist
  );
}
