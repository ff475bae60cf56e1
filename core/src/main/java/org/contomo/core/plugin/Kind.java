package org.contomo.core.plugin;

/**
 * A kind of plugin. Each plugin interface has its own as the constant {@code KIND}.
 *
 * @param name what users call it, such as {@code control}
 * @param type the interface that plugins of this kind implement
 * @param <T> that interface
 */
public record Kind<T>(String name, Class<T> type) {}
