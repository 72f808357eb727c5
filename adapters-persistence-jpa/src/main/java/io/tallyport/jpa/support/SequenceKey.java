package io.tallyport.jpa.support;

import io.tallyport.domain.Internal;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.io.Serializable;

/** The primary key of a row that is known by the sequence of its event. */
@Embeddable
@Internal
public record SequenceKey(@Column(name = "ledger_id") String ledger, long sequence) implements Serializable {}
