/** What each ONNX operator makes of layers and constants. */
@NullMarked
package io.github.snnmap.input.model.onnx.operator;

import org.jspecify.annotations.NullMarked;
