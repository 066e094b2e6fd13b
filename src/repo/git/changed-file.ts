export interface ChangedFile {
  path: string;
  /** What the commit has; absent for a new file. `path` differs when the file was renamed. */
  before?: { path: string; mode: string; object: string };
  isDeleted: boolean;
}
