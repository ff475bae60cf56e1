package org.contomo.cli.internal.command;

import java.util.Map;
import java.util.function.Supplier;

/**
 * What a command found, in both its forms. The {@link Job} adds warnings and provenance.
 *
 * @param json the keys of the JSON document
 * @param text the same for a person to read
 */
record Result(Map<String, ?> json, Supplier<String> text) {}
