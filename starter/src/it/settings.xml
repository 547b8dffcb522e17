<?xml version="1.0" encoding="UTF-8"?>
<!-- The consumers have a local repository of their own. It copies what the user's has, and downloads only the rest. -->
<settings xmlns="http://maven.apache.org/SETTINGS/1.0.0">
	<mirrors>
		<!-- A mirror named for the repository wins over a user's mirror of everything. -->
		<mirror>
			<id>already-downloaded</id>
			<mirrorOf>already-downloaded</mirrorOf>
			<url>@localRepositoryUrl@</url>
		</mirror>
	</mirrors>
	<profiles>
		<profile>
			<id>consumers</id>
			<repositories>
				<repository>
					<id>already-downloaded</id>
					<url>@localRepositoryUrl@</url>
					<releases>
						<checksumPolicy>ignore</checksumPolicy>
					</releases>
					<snapshots>
						<enabled>false</enabled>
					</snapshots>
				</repository>
			</repositories>
			<pluginRepositories>
				<pluginRepository>
					<id>already-downloaded</id>
					<url>@localRepositoryUrl@</url>
					<releases>
						<checksumPolicy>ignore</checksumPolicy>
					</releases>
					<snapshots>
						<enabled>false</enabled>
					</snapshots>
				</pluginRepository>
			</pluginRepositories>
		</profile>
	</profiles>
	<activeProfiles>
		<activeProfile>consumers</activeProfile>
	</activeProfiles>
</settings>
