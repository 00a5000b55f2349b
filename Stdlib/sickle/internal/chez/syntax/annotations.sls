#!r6rs
;;; Annotations, source objects and source-file descriptors.
(library (sickle internal chez syntax annotations)
  (export make-annotation annotation? annotation-expression annotation-source annotation-stripped
          annotation-option-set annotation-options syntax->annotation get-datum/annotations
          make-source-object source-object? source-object-sfd source-object-bfp source-object-efp source-object-line
          source-object-column current-make-source-object
          make-source-file-descriptor source-file-descriptor source-file-descriptor? source-file-descriptor-path
          source-file-descriptor-checksum open-source-file locate-source locate-source-object-source
          current-locate-source-object-source)
  (import (rnrs)
          (only (sickle internal chez system arguments) insist procedure-parameter)
          (only (sickle internal core)
                $make-annotation annotation? annotation-expression annotation-source annotation-stripped
                $annotation-options $annotation-source-set! syntax->annotation $read-annotated make-source-object
                source-object? source-object-sfd source-object-bfp source-object-efp source-object-line
                source-object-column source-file-descriptor source-file-descriptor? source-file-descriptor-path
                source-file-descriptor-checksum $source-checksum $source-file-text))

  (define-enumeration annotation-option (debug profile) annotation-options)

  (define (position? value)
    (and (fixnum? value) (>= value 0)))

  (define (options? value)
    (guard (condition [(assertion-violation? condition) #f])
      (enum-set-subset? value (annotation-options debug profile))))

  (define make-annotation
    (case-lambda
      [(expression source stripped)
       (insist 'make-annotation source-object? source "a source object")
       ($make-annotation expression source stripped #f)]
      [(expression source stripped options)
       (insist 'make-annotation source-object? source "a source object")
       (insist 'make-annotation options? options "a set of annotation options")
       ($make-annotation expression source stripped options)]))

  (define (annotation-option-set annotation)
    (insist 'annotation-option-set annotation? annotation "an annotation")
    (or ($annotation-options annotation) (annotation-options debug profile)))

  (define current-make-source-object (procedure-parameter 'current-make-source-object make-source-object))

  (define (get-datum/annotations port file position)
    (insist 'get-datum/annotations (lambda (port) (and (input-port? port) (textual-port? port)))
            port "a textual input port")
    (insist 'get-datum/annotations source-file-descriptor? file "a source-file descriptor")
    (insist 'get-datum/annotations position? position "a file position")
    (let ([result ($read-annotated 'get-datum/annotations port file position)] [make (current-make-source-object)])
      (unless (eq? make make-source-object)
        (for-each (lambda (annotation)
                    (let* ([old (annotation-source annotation)]
                           [new (make file (source-object-bfp old) (source-object-efp old))])
                      (insist 'get-datum/annotations source-object? new "a source object")
                      ($annotation-source-set! annotation new)))
                  (reverse (vector-ref result 2))))
      (values (vector-ref result 0) (vector-ref result 1))))

  (define (remaining-bytes port)
    (let ([bytes (get-bytevector-all port)])
      (if (eof-object? bytes) (make-bytevector 0) bytes)))

  (define make-source-file-descriptor
    (case-lambda
      [(path port) (make-source-file-descriptor path port #f)]
      [(path port reset?)
       (insist 'make-source-file-descriptor (lambda (port) (and (input-port? port) (binary-port? port)))
               port "a binary input port")
       (let* ([start (and reset? (port-position port))] [checksum ($source-checksum (remaining-bytes port))])
         (when start (set-port-position! port start))
         (source-file-descriptor path checksum))]))

  ;; A port on the text that FILE describes, or #f if the file has gone or changed.
  (define (open-source who file)
    (insist who source-file-descriptor? file "a source-file descriptor")
    (let ([path (source-file-descriptor-path file)])
      (cond [($source-file-text file) => open-string-input-port]
            [(and (string? path)
                  (guard (condition [(i/o-error? condition) #f])
                    (call-with-port (open-file-input-port path) remaining-bytes)))
             => (lambda (bytes)
                  (and (eqv? ($source-checksum bytes) (source-file-descriptor-checksum file))
                       (open-string-input-port (utf8->string bytes))))]
            [else #f])))

  (define (open-source-file file)
    (open-source 'open-source-file file))

  (define locate-source
    (case-lambda
      [(file position) (locate-source file position #f)]
      [(file position use-cache?)
       (insist 'locate-source position? position "a file position")
       (let ([port (open-source 'locate-source file)])
         (if port
             (let scan ([left position] [line 1] [column 1])
               (let ([next (and (> left 0) (get-char port))])
                 (cond [(not (char? next)) (values (source-file-descriptor-path file) line column)]
                       [(char=? next #\newline) (scan (- left 1) (+ line 1) 1)]
                       [else (scan (- left 1) line (+ column 1))])))
             (values)))]))

  (define (locate-source-object-source source start? use-cache?)
    (insist 'locate-source-object-source source-object? source "a source object")
    (let ([file (source-object-sfd source)])
      (if (and start? (source-object-line source))
          (values (source-file-descriptor-path file) (source-object-line source) (source-object-column source))
          (locate-source file (if start? (source-object-bfp source) (source-object-efp source)) use-cache?))))

  (define current-locate-source-object-source
    (procedure-parameter 'current-locate-source-object-source locate-source-object-source)))
