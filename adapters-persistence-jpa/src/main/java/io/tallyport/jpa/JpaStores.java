package io.tallyport.jpa;

import java.util.List;
import javax.sql.DataSource;
import org.hibernate.boot.model.naming.PhysicalNamingStrategySnakeCaseImpl;
import org.hibernate.boot.registry.StandardServiceRegistryBuilder;
import org.hibernate.cfg.AvailableSettings;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;

/** The storage ports, on a persistence unit of the ledger's own. It is no bean, so the host's JPA does not see it. */
@Configuration(proxyBeanMethods = false)
@Import({
    JpaAccountStore.class,
    JpaActivityStore.class,
    JpaAssetStore.class,
    JpaBankEntryStore.class,
    JpaBankLineStore.class,
    JpaChartStore.class,
    JpaClosingStore.class,
    JpaEntryStore.class,
    JpaEventStore.class,
    JpaFailureStore.class,
    JpaHoldStore.class,
    JpaImportStore.class,
    JpaItemStore.class,
    JpaKeyStore.class,
    JpaLabelStore.class,
    JpaLedgerStore.class,
    JpaMarkStore.class,
    JpaReconciliationStore.class,
    JpaPeopleStore.class,
    JpaScheduleStore.class,
    JpaSearchStore.class,
    JpaTemplateStore.class,
    JpaTransferStore.class,
    JpaWebhookStore.class
})
class JpaStores {
    private static final List<Class<?>> ENTITIES = List.of(
            AccountBalanceEntity.class,
            AccountEntity.class,
            ApiKeyEntity.class,
            AssetEntity.class,
            BankEntryEntity.class,
            BankLineEntity.class,
            BankMatchEntity.class,
            BankStatementEntity.class,
            ChartLineEntity.class,
            ClosingBalanceEntity.class,
            EntryEntity.class,
            EventEntity.class,
            FailureEntity.class,
            HoldEntity.class,
            ImportEntity.class,
            ImportRefusalEntity.class,
            ItemEntity.class,
            LabelEntity.class,
            LedgerEntity.class,
            MarkEntity.class,
            ReconciliationEntity.class,
            ScheduleEntity.class,
            SessionEntity.class,
            TemplateEntity.class,
            TransferEntity.class,
            WebhookEntity.class);

    @Bean
    Sessions tallyportSessions(DataSource dataSource, Environment environment) {
        String schema = environment.getProperty("tallyport.schema", "");
        org.hibernate.cfg.Configuration unit = new org.hibernate.cfg.Configuration()
                .setPhysicalNamingStrategy(new PhysicalNamingStrategySnakeCaseImpl())
                .registerFunctionContributor(new PostgresFunctions(schema));
        ENTITIES.forEach(unit::addAnnotatedClass);

        // Clearing drops what the host says in hibernate.properties or system properties, such as to create tables.
        StandardServiceRegistryBuilder settings = unit.getStandardServiceRegistryBuilder()
                .clearSettings()
                .applySetting(AvailableSettings.JAKARTA_NON_JTA_DATASOURCE, dataSource)
                .applySetting(AvailableSettings.JAKARTA_VALIDATION_MODE, "none")
                .applySetting(AvailableSettings.STATEMENT_BATCH_SIZE, 1000)
                .applySetting(AvailableSettings.USE_SECOND_LEVEL_CACHE, false);
        if (!schema.isEmpty()) {
            settings.applySetting(AvailableSettings.DEFAULT_SCHEMA, "`" + schema + "`");
        }
        Binder.get(environment)
                .bind("tallyport.jpa.properties", Bindable.mapOf(String.class, String.class))
                .ifBound(given -> given.forEach(settings::applySetting));
        return new Sessions(unit.buildSessionFactory(settings.build()), dataSource);
    }
}
