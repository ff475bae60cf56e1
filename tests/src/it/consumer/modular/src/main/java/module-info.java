/** Names neither contomo's libraries nor the modules that only bring plugins. */
module org.example.modular {
  requires org.contomo.estimators;
  requires org.contomo.formats;

  provides org.contomo.core.plugin.Plugin with
      org.example.modular.LabPlugin;
}
