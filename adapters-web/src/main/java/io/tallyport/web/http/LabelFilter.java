package io.tallyport.web.http;

import io.tallyport.domain.Internal;
import io.tallyport.domain.input.Metadata;

/** The labels that a list's rows must have. */
@Internal
@FromQuery({"label", "label.KEY"})
public record LabelFilter(Metadata labels) {}
