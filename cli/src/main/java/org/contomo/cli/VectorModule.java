package org.contomo.cli;

/**
 * Loads the JDK's vector module into the running JVM.
 *
 * <p>{@code --add-modules} would do the same, but prints an incubator warning that cannot be turned
 * off. The jar's manifest exports the JDK's own loader to us instead.
 */
final class VectorModule {
  private VectorModule() {}

  static void load() {
    if ("plain".equals(System.getProperty("contomo.kernel"))) {
      return;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException | RuntimeException ignored) {
      // The plain kernel gives the same results, and provenance tells which one ran.
    }
  }
}
