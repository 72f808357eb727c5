package io.tallyport.web.hold;

import io.tallyport.domain.hold.CaptureHold;
import io.tallyport.domain.hold.Hold;
import io.tallyport.domain.money.Amount;
import io.tallyport.web.http.Fields;
import io.tallyport.web.transfer.Annotated;
import io.tallyport.web.transfer.TransferFields.ShareRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A capture's fields, alone or in a batch. */
interface CaptureFields extends Annotated {
    @Nullable
    Amount amount();

    @Nullable
    Boolean last();

    @Nullable
    List<ShareRequest> split();

    default CaptureHold toCommand(Hold.Id hold) {
        return new CaptureHold(
                hold,
                amount(),
                !Boolean.FALSE.equals(last()),
                memo(),
                Fields.each("split", split(), ShareRequest::toPortion));
    }
}
