man1_MANS = echoball.1
CLEANFILES += echoball.1

echoball.1: echoball$(EXEEXT) $(srcdir)/scripts/manpage.sh
	$(AM_V_GEN)sh $(srcdir)/scripts/manpage.sh ./echoball$(EXEEXT) '$(PACKAGE_VERSION)' \
	    '$(docdir)' '$(pkgdatadir)/examples' $(commands) > $@.tmp && mv $@.tmp $@

completiondir = $(datadir)/bash-completion/completions

# $(call install_folder,FOLDER,TARGET) copies a folder of the source, less its local.mk.
each_file = cd '$(srcdir)/$1' && find . -type f ! -name local.mk ! -name '*.pyc' | \
    while read -r file; do $2 || exit 1; done
install_folder = $(call each_file,$1,$(install_sh_DATA) "$$file" '$(DESTDIR)$2'/"$$file")
uninstall_folder = $(call each_file,$1,rm -f '$(DESTDIR)$2'/"$$file")

install-data-local:
	$(call install_folder,docs,$(docdir))
	$(call install_folder,examples,$(pkgdatadir)/examples)
	$(install_sh_DATA) $(srcdir)/scripts/completion.bash '$(DESTDIR)$(completiondir)/echoball'

uninstall-local:
	$(call uninstall_folder,docs,$(docdir))
	$(call uninstall_folder,examples,$(pkgdatadir)/examples)
	rm -f '$(DESTDIR)$(completiondir)/echoball'
