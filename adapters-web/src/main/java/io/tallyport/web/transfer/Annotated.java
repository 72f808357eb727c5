package io.tallyport.web.transfer;

import io.tallyport.domain.input.Metadata;
import io.tallyport.domain.transfer.Memo;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A request that may say something about the transfer that it makes. */
public interface Annotated {
    @Nullable
    String description();

    @Nullable
    Map<String, String> metadata();

    @Nullable
    Instant effectiveAt();

    default Memo memo() {
        return new Memo(description(), Metadata.of(metadata()), effectiveAt());
    }
}
