/** Choosing a method, explanation, what-if and design. */
@NullMarked
package io.netrel.analysis;

import org.jspecify.annotations.NullMarked;
