/** Translates ONNX models into the graph of layers. */
@NullMarked
package io.github.snnmap.input.model.onnx;

import org.jspecify.annotations.NullMarked;
