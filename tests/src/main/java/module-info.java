/** The test kit for plugins. */
module org.contomo.tests {
  requires transitive net.jqwik.api;
  requires transitive org.contomo.core;

  exports org.contomo.tests;

  opens org.contomo.tests;
}
