// Writes what each source set sees and how it is compiled. It compiles nothing, and needs no library.
import groovy.json.JsonOutput

// Gradle applies this script to buildSrc and to included builds as well.
if (gradle.parent != null) return

def answerFile = new File(initscript.sourceFile.parentFile, 'answer.json')

gradle.projectsEvaluated {
    def top = gradle.startParameter.currentDir.toPath()
    def relative = { File file -> top.relativize(file.toPath()).toString().replace(File.separator, '/') }
    def foldersOf = { set -> set.java.srcDirs.collect(relative) }
    def setsOf = { project -> project.extensions.findByName('sourceSets')?.toList() ?: [] }
    def projects = gradle.rootProject.allprojects

    def byCompileTask = [:]
    projects.each { project ->
        setsOf(project).each { set ->
            ['java', 'kotlin', 'groovy', 'scala'].each { language ->
                def task = project.tasks.findByName(set.getCompileTaskName(language))
                if (task != null) byCompileTask[task] = set
            }
        }
    }

    // Only the graph of tasks may look across projects, so each source set gets a task that needs its classpath.
    def probes = [:]
    projects.each { project ->
        setsOf(project).each { set ->
            def probe = project.tasks.create("mergescopeProbe_${set.name}")
            probe.dependsOn(project.tasks.getByName(set.compileJavaTaskName).classpath)
            probes[probe] = set
        }
    }
    gradle.rootProject.tasks.create('mergescopeDescribe').dependsOn(probes.keySet())

    gradle.taskGraph.whenReady { graph ->
        // Whatever packs or copies classes runs after the tasks that compile them.
        def seenBy = { probe ->
            def visited = [] as Set
            def open = [probe]
            while (open) {
                def next = open.pop()
                if (visited.add(next) && !byCompileTask.containsKey(next)) open.addAll(graph.getDependencies(next))
            }
            visited.findAll { byCompileTask.containsKey(it) }.collectMany { foldersOf(byCompileTask[it]) }
        }
        def answer = probes.collect { probe, set ->
            def task = probe.project.tasks.getByName(set.compileJavaTaskName)
            def options = task.options
            [
                project: relative(probe.project.projectDir),
                script: relative(probe.project.buildFile),
                name: set.name,
                folders: foldersOf(set),
                // Kotlin's plugin joins a project's source sets in ways of its own.
                sees: seenBy(probe) + (set.name == 'main' ? [] : setsOf(probe.project).collectMany(foldersOf)),
                release: options.hasProperty('release') ? "${options.release.getOrElse(0) ?: ''}" : '',
                // Without a setting, this is the Java that happens to run Gradle.
                source: task.sourceCompatibility == JavaVersion.current().toString() ? '' : task.sourceCompatibility,
                arguments: (options.warnings ? [] : ['-nowarn']) + (options.deprecation ? ['-deprecation'] : []) +
                        options.allCompilerArgs*.toString()
            ]
        }
        answerFile.setText(JsonOutput.toJson(answer), 'UTF-8')
    }
}
