/** The hypergraph formats .snn, .axh and .hgr. */
@NullMarked
package io.github.snnmap.input.connectivity.hypergraph;

import org.jspecify.annotations.NullMarked;
