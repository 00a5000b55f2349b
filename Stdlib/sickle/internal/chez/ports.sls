#!r6rs
;;; Ports, files and processes: their part of (chezscheme).
(library (sickle internal chez ports)
  (export
    (import (sickle internal chez ports current) (sickle internal chez ports files)
            (sickle internal chez ports settings))
    (rename (chez:delete-file delete-file) (chez:file-exists? file-exists?) (chez:get-output-string get-output-string)
            (current-directory cd))
    ;; Ports
    char-ready? display-string flush-output-port fresh-line open-input-string open-output-string port-bol? port-closed?
    set-port-bol! standard-error-port standard-input-port standard-output-port transcoder? utf-16-codec
    ;; Files and paths
    chmod current-directory delete-directory directory-list directory-separator directory-separator? file-directory?
    file-regular? file-symbolic-link? get-mode mkdir path-absolute? path-build path-extension path-first path-last
    path-parent path-rest path-root rename-file)
  (import (sickle internal core)))
