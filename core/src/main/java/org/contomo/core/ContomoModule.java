package org.contomo.core;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.Multibinder;
import java.util.Set;
import java.util.function.Supplier;
import org.contomo.core.engine.Engine;
import org.contomo.core.plugin.Plugin;
import org.contomo.core.plugin.Plugins;

/**
 * Wires contomo into a Guice application. It binds {@link Contomo}, {@link Engine}, {@link Plugins}
 * and {@link Workers}, any of which {@code Modules.override} can replace. To add a plugin without a
 * service file, add it to the {@code Multibinder} of {@link Plugin}.
 */
public final class ContomoModule extends AbstractModule {
  private final Supplier<Plugins> found;
  private final Workers workers;

  /** Creates the module with the plugins on the class path, on all cores. */
  public ContomoModule() {
    this(Plugins::discover, Workers.all());
  }

  ContomoModule(Supplier<Plugins> found, Workers workers) {
    this.found = found;
    this.workers = workers;
  }

  @Override
  protected void configure() {
    Multibinder.newSetBinder(binder(), Plugin.class);
    Provider<Set<Plugin>> added = getProvider(Key.get(new TypeLiteral<Set<Plugin>>() {}));
    Provider<Workers> threads = getProvider(Workers.class);
    Provider<Plugins> plugins = getProvider(Plugins.class);
    Provider<Engine> engine = getProvider(Engine.class);
    bind(Workers.class).toInstance(workers);
    singleton(Plugins.class, () -> found.get().with(added.get()));
    singleton(Engine.class, () -> new Engine(threads.get()));
    singleton(Contomo.class, () -> new Contomo(plugins.get(), engine.get()));
  }

  /** Providers, unlike injected constructors, spare Guice from generating classes at start-up. */
  private <T> void singleton(Class<T> type, Provider<T> provider) {
    bind(type).toProvider(provider).in(Scopes.SINGLETON);
  }
}
