/** Topology files. Each format becomes a {@link io.netrel.format.Draft} in netrel's own form, which one reader checks. */
@NullMarked
package io.netrel.format;

import org.jspecify.annotations.NullMarked;
