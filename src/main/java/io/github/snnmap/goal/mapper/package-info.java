/** Brings the results of one network on one target up to date. */
@NullMarked
package io.github.snnmap.goal.mapper;

import org.jspecify.annotations.NullMarked;
