package io.tallyport.jpa;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import java.io.Serializable;

/** The primary key of a row that is known by the sequence of its event. */
@Embeddable
record SequenceKey(@Column(name = "ledger_id") String ledger, long sequence) implements Serializable {}
