package io.tallyport.web.console;

import static java.util.Objects.requireNonNull;

import io.tallyport.application.access.Access;
import io.tallyport.application.access.Role;
import io.tallyport.domain.Internal;
import io.tallyport.domain.access.Resource;
import io.tallyport.domain.input.Coded;
import org.springframework.ui.Model;

/** What the person may do in this ledger, so that pages offer nothing else. Templates call it as {@code may}, with a resource's code. */
@Internal
public record Powers(Access access, String ledger) {
    public static Powers of(Model model) {
        return (Powers) requireNonNull(model.getAttribute("may"));
    }

    private static Resource resource(String code) {
        return Coded.parse(Resource.class, "resource", code);
    }

    public boolean read(String code) {
        return access.mayRead(resource(code), ledger);
    }

    public boolean write(String code) {
        return read(code) && access.mayWrite(resource(code), ledger);
    }

    /** For what moves money, which is confirmed after a dry run. */
    public boolean send(String code) {
        return write(code) && read("accounts");
    }

    /** For what moves money later, with nobody there. */
    public boolean leave(String code) {
        return write(code) && !access.policy().judgesMoney();
    }

    public boolean administer(String code) {
        return write(code) && access.key().may(Role.ADMIN, ledger);
    }
}
