package io.tallyport.mybatis;

import io.tallyport.application.boundary.StatementCarrier;
import io.tallyport.application.boundary.WaitingStatements;
import javax.sql.DataSource;
import org.apache.ibatis.mapping.Environment;
import org.apache.ibatis.session.SqlSessionFactory;
import org.apache.ibatis.session.SqlSessionFactoryBuilder;
import org.mybatis.spring.transaction.SpringManagedTransactionFactory;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.type.AnnotationMetadata;

/** The storage ports, each as its mapper. The names of the beans leave the host's own free. */
@Configuration(proxyBeanMethods = false)
@Import(MyBatisStores.EachMapper.class)
class MyBatisStores {
    /** Only in the service is the starter's factory the ledger's. In a host it would be the host's. */
    @Bean
    Mappers tallyportMappers(
            DataSource dataSource,
            ObjectProvider<SqlSessionFactory> starters,
            @Value("${tallyport.starter:}") String starter,
            @Value("${tallyport.schema:}") String schema) {
        return new Mappers(starter.equals("mybatis") ? starters.getObject() : privateFactory(dataSource), schema);
    }

    private static SqlSessionFactory privateFactory(DataSource dataSource) {
        return new SqlSessionFactoryBuilder()
                .build(new org.apache.ibatis.session.Configuration(
                        new Environment("tallyport", new SpringManagedTransactionFactory(), dataSource)));
    }

    @Bean
    StatementCarrier tallyportCarrier() {
        return WaitingStatements::load;
    }

    /** A mapper extends one port, and is the bean of that port. */
    record EachMapper(BeanFactory beans) implements ImportBeanDefinitionRegistrar {
        @Override
        public void registerBeanDefinitions(AnnotationMetadata importer, BeanDefinitionRegistry registry) {
            Mappers.ALL.forEach(mapper -> register(registry, mapper.getInterfaces()[0], mapper));
        }

        private <P> void register(BeanDefinitionRegistry registry, Class<P> port, Class<?> mapper) {
            RootBeanDefinition store = new RootBeanDefinition(
                    port, () -> beans.getBean(Mappers.class).of(port, mapper));
            store.setDependsOn("tallyportMappers");
            registry.registerBeanDefinition("tallyport" + port.getSimpleName(), store);
        }
    }
}
