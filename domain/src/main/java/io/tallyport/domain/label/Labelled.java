package io.tallyport.domain.label;

import io.tallyport.domain.input.Metadata;

/**
 * An account or a transfer with its labels as they are now.
 *
 * @param <T> which
 */
public record Labelled<T>(T record, Metadata labels) {}
