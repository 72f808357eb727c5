package io.tallyport.application.template;

import io.tallyport.application.boundary.ApplicationService;
import io.tallyport.application.boundary.Boundary;
import io.tallyport.application.boundary.Propagation;
import io.tallyport.application.journal.EventQuery;
import io.tallyport.application.journal.EventStore;
import io.tallyport.application.journal.StoredEvents;
import io.tallyport.application.ledger.Caller;
import io.tallyport.application.memory.Footprint;
import io.tallyport.application.paging.Page;
import io.tallyport.application.paging.PageRequest;
import io.tallyport.application.paging.Rows;
import io.tallyport.application.write.Commands;
import io.tallyport.domain.Internal;
import io.tallyport.domain.access.Policy;
import io.tallyport.domain.input.Rejection;
import io.tallyport.domain.ledger.Book;
import io.tallyport.domain.ledger.Command;
import io.tallyport.domain.ledger.Decision;
import io.tallyport.domain.ledger.LedgerId;
import io.tallyport.domain.ledger.Needs;
import io.tallyport.domain.ledger.Outcome;
import io.tallyport.domain.template.DefineTemplate;
import io.tallyport.domain.template.PostTemplate;
import io.tallyport.domain.template.Template;
import java.util.List;

/** Templates. {@code Transfers.post} posts one, as a {@link PostTemplate}. */
@ApplicationService
public class TemplateService {
    private final Commands commands;
    private final TemplateStore templates;
    private final EventStore events;

    public TemplateService(Commands commands, TemplateStore templates, EventStore events) {
        this.commands = commands;
        this.templates = templates;
        this.events = events;
    }

    @Boundary(propagation = Propagation.SUPPORTS)
    public Outcome<Template> define(Caller caller, DefineTemplate command) {
        return commands.execute(caller, permitted(caller, command));
    }

    /** The command as this caller may run it, in a dry run too. */
    @Internal
    public static Command<Template> permitted(Caller caller, DefineTemplate command) {
        return caller.policy().judgesMoney() ? new FirstVersionOnly(command, caller.policy()) : command;
    }

    /** Schedules and other keys post a template's latest version, and its author's policy would not judge those. */
    private record FirstVersionOnly(DefineTemplate command, Policy policy) implements Command<Template> {
        @Override
        public String subject() {
            return command.subject();
        }

        @Override
        public void declare(Needs needs) {
            command.declare(needs);
        }

        @Override
        public Decision<Template> decide(Book book) {
            Decision<Template> decision = command.decide(book);
            if (decision instanceof Decision.Accepted<Template> stored
                    && stored.result().version() > 1
                    && !stored.facts().isEmpty()) {
                policy.requireUnattended("change a template");
            }
            return decision;
        }

        @Override
        public int weight() {
            return command.weight();
        }
    }

    @Boundary(readOnly = true)
    public Template get(LedgerId ledger, Template.Id id) {
        return require(ledger, id);
    }

    /** The latest version of each, in order of id. */
    @Boundary(readOnly = true)
    public Page<Template> list(LedgerId ledger, PageRequest page) {
        String start = page.after();
        return new Rows<Template>(
                        (last, count) -> templates.list(
                                ledger,
                                last.map(template -> template.key().value()).orElse(start),
                                count),
                        Footprint.LARGEST_BODY,
                        template -> Footprint.ofBody(template.transfer()))
                .page(page, Template::key);
    }

    /** Newest first. */
    @Boundary(readOnly = true)
    public Page<Template> versions(LedgerId ledger, Template.Id id, PageRequest page) {
        require(ledger, id);
        return new StoredEvents(events)
                .page(ledger, EventQuery.about(Template.EVENT, id.value()), page)
                .map(event -> Template.of(event.fact()));
    }

    private Template require(LedgerId ledger, Template.Id id) {
        return templates.find(ledger, List.of(id.value())).stream()
                .findFirst()
                .orElseThrow(() -> Rejection.notFound("template", id));
    }
}
