/** The methods of the book and the papers: reductions, minimal sets, disjoint products and capacity. */
@NullMarked
package io.netrel.classic;

import org.jspecify.annotations.NullMarked;
