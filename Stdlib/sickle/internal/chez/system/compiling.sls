#!r6rs
;;; compile-file and its kin. An object file is one or more assemblies, end to end.
(library (sickle internal chez system compiling)
  (export compile-file compile-library compile-program compile-script compile-port compile-to-file compile-to-port
          maybe-compile-file maybe-compile-library maybe-compile-program compile-program-handler
          compile-whole-program compile-whole-library concatenate-object-files strip-fasl-file fasl-strip-options
          compile-file-message generate-wpo-files)
  (import (rnrs)
          (only (sickle internal core) $read-source $object-start $object-add! $object-add-source! $object-finish
                $object-open $object-imports $object-make-whole $object-current? machine-type path-extension path-parent
                path-root printf)
          (sickle internal chez system arguments)
          (only (sickle internal chez system evaluation) compile)
          (only (sickle internal chez system search) compile-library-handler)
          (sickle internal chez system sources))

  (define compile-file-message (flag-parameter #t))
  (define generate-wpo-files (flag-parameter #f))

  (define (read-source who builder path)
    (let ([bytes (file-content who path)])
      ($object-add-source! builder path bytes)
      ($read-source who bytes path)))

  ;; When the forms of an eval-when run from the object file, or #f if they never do.
  (define (loading-situation situations outer)
    (cond [(or (memq 'load situations) (and (memq 'visit situations) (memq 'revisit situations))) outer]
          [(find (lambda (situation) (memq situation '(visit revisit))) situations)]
          [else #f]))

  ;; Takes apart the forms that hold other top-level forms, so that the object needs no file that they include.
  (define (add-forms! who builder forms folder situation)
    (define (named? head name) (eq? (syntax->datum head) name))
    (define (add! form)
      (syntax-case form ()
        [(head inner ...) (named? #'head 'begin) (for-each add! #'(inner ...))]
        [(head (time ...) inner ...)
         (named? #'head 'eval-when)
         (let* ([situations (syntax->datum #'(time ...))] [loading (loading-situation situations situation)])
           (for-each (lambda (inner)
                       (when (memq 'compile situations) (compile inner))
                       (if loading (add-forms! who builder (list inner) folder loading)))
                     #'(inner ...)))]
        [(head name)
         (and (named? #'head 'include) (string? (syntax->datum #'name)))
         (let* ([name (syntax->datum #'name)] [beside (if (string=? folder "") name (string-append folder "/" name))]
                [path (if (file-exists? beside) beside (with-source-path 'include name values))])
           (add-forms! who builder (read-source who builder path) (path-parent path) situation))]
        [_ ($object-add! builder form situation)]))
    (for-each add! forms))

  (define (compile-forms who forms output-name)
    (let ([builder ($object-start who output-name)])
      (add-forms! who builder (insist who list? forms "a list") "" 'load)
      ($object-finish builder)))

  (define (save! path . contents)
    (call-with-port (open-file-output-port path (file-options no-fail))
      (lambda (port) (for-each (lambda (bytes) (put-bytevector port bytes)) contents))))

  ;; An object holds its forms, so it serves for whole-program compilation as it is.
  (define (save-object! path first-line object)
    (save! path first-line object)
    (when (generate-wpo-files) (save! (string-append (path-root path) ".wpo") object)))

  (define no-bytes (make-bytevector 0))

  (define (script-line bytes)
    (let* ([port (open-bytevector-input-port bytes)] [start (get-bytevector-n port 3)])
      (if (member start (map string->utf8 '("#!/" "#! ")))
          (let next ([line (reverse (bytevector->u8-list start))])
            (let ([byte (get-u8 port)])
              (if (or (eof-object? byte) (= byte 10))
                  (u8-list->bytevector (reverse (cons 10 line)))
                  (next (cons byte line)))))
          no-bytes)))

  (define (imports-of who object)
    (apply append (map $object-imports (or ($object-open who object "") '()))))

  (define (compile-source who input output arrange keeps-script-line?)
    (when (compile-file-message) (printf "compiling ~a with output to ~a\n" input output))
    (let ([builder ($object-start who output)])
      (add-forms! who builder (arrange (read-source who builder input)) (path-parent input) 'load)
      (let ([object ($object-finish builder)])
        (save-object! output (if keeps-script-line? (script-line (file-content who input)) no-bytes) object)
        (when (eq? who 'compile-program) (imports-of who object)))))

  ;; With one argument, a name that has no extension gets ".ss", and the output's is ".so".
  (define-syntax define-compiler
    (syntax-rules ()
      [(_ (who input output) body)
       (define who
         (case-lambda
           [(name)
            (if (string=? (path-extension (insist 'who string? name "a string")) "")
                (who (string-append name ".ss") (string-append name ".so"))
                (who name (string-append (path-root name) ".so")))]
           [(input output)
            (insist 'who string? input "a string")
            (insist 'who string? output "a string")
            body]))]))

  (define (as-program forms) (list (cons 'top-level-program forms)))

  (define-compiler (compile-file input output) (compile-source 'compile-file input output values #f))
  (define-compiler (compile-library input output) (compile-source 'compile-library input output values #f))
  (define-compiler (compile-script input output) (compile-source 'compile-script input output values #t))
  (define-compiler (compile-program input output) (compile-source 'compile-program input output as-program #t))

  (define compile-program-handler (procedure-parameter 'compile-program-handler compile-program))

  (define (unless-current compile input output)
    (unless ($object-current? output input) (compile input output) (if #f #f)))

  (define-compiler (maybe-compile-file input output) (unless-current compile-file input output))
  (define-compiler (maybe-compile-library input output) (unless-current (compile-library-handler) input output))
  (define-compiler (maybe-compile-program input output) (unless-current (compile-program-handler) input output))

  (define (result-of who forms object)
    (syntax-case forms ()
      [((head . body)) (eq? (syntax->datum #'head) 'top-level-program) (imports-of who object)]
      [_ (if #f #f)]))

  (define compile-to-file
    (case-lambda
      [(forms output) (compile-to-file forms output #f)]
      [(forms output source-descriptor)
       (let ([object (compile-forms 'compile-to-file forms (insist 'compile-to-file string? output "a string"))])
         (save-object! output no-bytes object)
         (result-of 'compile-to-file forms object))]))

  ;; OPTIONS are a source descriptor, a port for whole-program compilation, a port for coverage, a machine type, a port
  ;; for the host's code and a predicate for externals.
  (define (compile-into-port who forms port options)
    (define (option index) (and (< index (length options)) (list-ref options index)))
    (define (require-port port)
      (insist who (lambda (port) (and (output-port? port) (binary-port? port))) port "a binary output port"))
    (let ([ports (map require-port (cons port (filter values (list (option 1) (option 4)))))])
      (insist who (lambda (machine) (memq machine (list #f (machine-type)))) (option 3) "this machine's type")
      (when (option 5) (assertion-violation who "an object file cannot have externals" (option 5)))
      (let ([object (compile-forms who forms #f)])
        (for-each (lambda (port) (put-bytevector port object)) ports)
        (result-of who forms object))))

  (define (compile-to-port forms port . options)
    (compile-into-port 'compile-to-port forms port options))

  (define (compile-port input port . options)
    (insist 'compile-port (lambda (port) (and (input-port? port) (textual-port? port))) input "a textual input port")
    (let next ([forms '()])
      (let ([form (read input)])
        (if (eof-object? form)
            (compile-into-port 'compile-port (reverse forms) port options)
            (next (cons form forms))))))

  (define (open-object who path bytes)
    (or ($object-open who bytes path) (assertion-violation who "not an object file" path)))

  (define (object-content who path)
    (let ([bytes (file-content who path)])
      (unless (= (bytevector-length bytes) 0) (open-object who path bytes))
      bytes))

  ;; Every library is taken in, so the list of those that are left to be loaded is empty.
  (define (compile-whole who input output)
    (insist who string? output "a string")
    (apply save! output
           (map (lambda (part) ($object-make-whole who part)) (open-object who input (file-content who input))))
    '())

  (define compile-whole-program
    (case-lambda
      [(input output) (compile-whole 'compile-whole-program input output)]
      [(input output libraries-visible?) (compile-whole-program input output)]))

  (define (compile-whole-library input output)
    (let ([left (compile-whole 'compile-whole-library input output)])
      (save-object! output no-bytes (file-content 'compile-whole-library output))
      left))

  (define (concatenate-object-files output input . more)
    (apply save! (insist 'concatenate-object-files string? output "a string")
           (map (lambda (path) (object-content 'concatenate-object-files path)) (cons input more))))

  (define-enumeration fasl-strip-option
    (compile-time-information inspector-source source-annotations profile-source)
    fasl-strip-options)

  (define (strip-fasl-file input output options)
    (unless (enum-set-subset? options (enum-set-universe (fasl-strip-options)))
      (assertion-violation 'strip-fasl-file "not a set of fasl-strip-options" options))
    (save! (insist 'strip-fasl-file string? output "a string") (object-content 'strip-fasl-file input))))
