#!r6rs
;;; Ports, files and processes: their part of (chezscheme).
(library (sickle internal chez ports)
  (export
    (import (sickle internal chez ports buffers) (sickle internal chez ports current)
            (sickle internal chez ports descriptors) (sickle internal chez ports fasl)
            (sickle internal chez ports files) (sickle internal chez ports handlers)
            (sickle internal chez ports settings)
            (prefix (only (rnrs) call-with-input-file call-with-output-file current-error-port current-input-port
                          current-output-port delete-file file-exists? flush-output-port open-input-file
                          open-output-file standard-error-port standard-input-port standard-output-port utf-16-codec
                          with-input-from-file with-output-to-file)
                    r6rs:))
    (rename (chez:delete-file delete-file) (chez:file-exists? file-exists?) (chez:get-output-string get-output-string)
            (chez:utf-16-codec utf-16-codec) (current-directory cd))
    ;; Codecs
    iconv-codec multibyte->string string->multibyte transcoder? utf-16be-codec utf-16le-codec
    ;; Making ports
    make-input-port make-input/output-port make-output-port open-input-string open-output-string
    ;; Their state
    clear-input-port clear-output-port file-length file-port? file-position flush-output-port mark-port-closed!
    port-bol? port-closed? port-file-descriptor port-has-port-length? port-has-port-nonblocking??
    port-has-set-port-length!? port-has-set-port-nonblocking!? port-length port-name port-nonblocking? set-port-bol!
    set-port-eof! set-port-length! set-port-name! set-port-nonblocking! truncate-file truncate-port
    ;; Their buffers
    port-input-buffer port-input-count port-input-empty? port-input-index port-input-size port-output-buffer
    port-output-count port-output-full? port-output-index port-output-size set-port-input-buffer! set-port-input-index!
    set-port-input-size! set-port-output-buffer! set-port-output-index! set-port-output-size!
    ;; Reading and writing
    block-read block-write char-ready? display-string fresh-line get-bytevector-some! get-string-some get-string-some!
    input-port-ready? put-bytevector-some put-string-some unget-char unget-u8 unread-char
    ;; Files and paths
    chmod current-directory delete-directory directory-list directory-separator directory-separator? file-access-time
    file-change-time file-directory? file-modification-time file-regular? file-symbolic-link? get-mode mkdir
    path-absolute? path-build path-extension path-first path-last path-parent path-rest path-root port-file-compressed!
    rename-file
    ;; Processes
    open-process-ports process system)
  (import (sickle internal core)))
