package io.tallyport.bootstrap.observation;

import io.tallyport.application.write.WriteObserver;
import java.util.List;

/** Adds a request's time with the writer to its trace. There is none while traces are off. */
interface WriteSpans {
    void record(long queuedAt, List<WriteObserver.Turn> turns);
}
