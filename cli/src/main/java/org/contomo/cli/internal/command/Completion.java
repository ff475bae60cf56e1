package org.contomo.cli.internal.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;

/** Makes the completion script for bash and zsh from the commands' own declarations. */
public final class Completion {
  private Completion() {}

  /** Writes the script to the file that the one argument names. The build calls this. */
  public static void main(String[] args) throws IOException {
    Files.writeString(Path.of(args[0]), AutoComplete.bash("contomo", Commands.commandLine()));
  }
}
