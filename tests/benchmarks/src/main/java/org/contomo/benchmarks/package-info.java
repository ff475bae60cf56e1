/** JMH benchmarks. The script {@code run} beside the POM runs them with the peers. */
@NullMarked
package org.contomo.benchmarks;

import org.jspecify.annotations.NullMarked;
