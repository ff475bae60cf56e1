package org.contomo.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/** Compiles source text against the tests' class path. */
public final class Javac {
  private Javac() {}

  /** Compiles the source of a class in the unnamed package, into a folder. */
  public static void compile(Path folder, String name, String source) throws IOException {
    Path file = Files.writeString(Files.createDirectories(folder).resolve(name + ".java"), source);
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    String path = System.getProperty("java.class.path");
    String[] arguments = {"-proc:none", "-encoding", "UTF-8", "-cp", path, file.toString()};
    int status = ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments);
    assertThat(status).as("%s", log.toString(StandardCharsets.UTF_8)).isZero();
  }
}
