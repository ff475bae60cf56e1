package org.contomo.formats.internal;

import java.nio.file.Path;

/**
 * Files that stand for arrays in another program's memory, so that those pass wherever a record
 * file does. Such a file holds only the arrays' checksum, and whoever made it supplies the record
 * format that reaches them.
 */
public final class StandIns {
  /** The name of the folder in which they lie. */
  public static final String FOLDER = ".contomo-arrays";

  /** The id of their record format, which outweighs {@code records.format}. */
  public static final String FORMAT = "in-memory";

  private StandIns() {}

  /** Returns whether a file is one. */
  public static boolean is(Path file) {
    Path folder = file.getParent();
    return folder != null && folder.endsWith(FOLDER);
  }
}
