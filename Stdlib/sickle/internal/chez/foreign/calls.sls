#!r6rs
;;; Writes the procedures that call C, and those that C calls. Transformers call this; programs do not.
;;; The checks and conversions are ordinary code; the core forms $native-call and $native-callable become stubs.
(library (sickle internal chez foreign calls)
  (export procedure-expression callable-expression)
  (import (rnrs)
          (only (sickle internal core)
                $native-call $native-callable $foreign-text-form $foreign-reachable $foreign-offset $foreign-load
                keep-live $variadic-entry $variadics-as-integers? $variadics-on-stack?)
          (sickle internal chez foreign ftypes) (sickle internal chez foreign signatures)
          (sickle internal chez foreign passing))

  (define arm-integer-registers 8)

  (define (place who part) (quoted (cons who part)))

  (define (argument-places who count)
    (do ([n count (- n 1)] [all '() (cons (place who (string-append "argument " (number->string n))) all)])
        ((zero? n) all)))

  (define (repeated count item) (if (<= count 0) '() (cons item (repeated (- count 1) item))))

  (define (first-items items count) (if (zero? count) '() (cons (car items) (first-items (cdr items) (- count 1)))))

  (define (as-buffer form) 'buffer)

  (define (machine-signature parameters result gives-error?)
    (datum->syntax #'here (list parameters result gives-error?)))

  ;; CALL takes machine types and operands. A flonum passed as an i64 gives its bits.
  (define (variadic-call call fixed-count machines operands)
    (let* ([fixed (first-items machines fixed-count)]
           [promoted (map (lambda (machine) (if (eq? machine 'f32) 'f64 machine)) (list-tail machines fixed-count))]
           [words (map (lambda (machine) (if (or (pair? machine) (eq? machine 'buffer)) machine 'i64)) promoted)]
           [unused (- arm-integer-registers (apply + (map integer-registers fixed)))])
      #`(cond [($variadics-on-stack?)
               #,(call (append fixed (repeated unused 'i64) words)
                       (append (first-items operands fixed-count) (repeated unused 0)
                               (list-tail operands fixed-count)))]
              [($variadics-as-integers?) #,(call (append fixed words) operands)]
              [else #,(call (append fixed promoted) operands)])))

  ;; The procedure, named WHO, for the function whose address is the value of ENTRY.
  (define (procedure-expression form who signature entry)
    (let* ([parameters (signature-parameters signature)]
           [result (signature-result signature)]
           [types (if (by-value? result) (cons result parameters) parameters)]
           [arguments (generate-temporaries types)]
           [raws (generate-temporaries types)]
           [destination (if (by-value? result) (list (car raws)) '())]
           [operands (if (by-value? result) (cdr raws) raws)]
           [machines (map (lambda (type) (machine-type type as-buffer)) parameters)]
           [returned (machine-type result (lambda (text) (list 'text text)))]
           [fixed-count (signature-fixed-count signature)]
           [gives-error? (and (signature-has? signature '__errno '__get_last_error) #t)]
           [method? (signature-has? signature '__com)]
           [blamed (quoted who)]
           [name (datum->syntax (car (generate-temporaries '(name))) who)])
      (define (loaded address) #`($foreign-load ($foreign-reachable #,address #,blamed) 8))
      (define (call machines operands)
        #`($native-call #,(machine-signature machines returned gives-error?) checked #,@destination #,@operands))
      (when (and method? (not (and (pair? machines) (eq? (car machines) 'i64))))
        (syntax-violation #f "a COM method takes the address of its object first" form))
      (let ([function (if method? (loaded #`($foreign-offset #,(loaded (car operands)) address 1)) #'address)]
            [objects (filter values (map (lambda (type argument) (and (eq? type 'ptr) argument)) types arguments))]
            [whole-call (if fixed-count (variadic-call call fixed-count machines operands) (call machines operands))])
        #`(let* ([address #,(if (and (not method?) (exists floating-machine-type? machines))
                                #`($variadic-entry #,entry #,(and fixed-count #t))
                                entry)]
                 [#,name
                  (lambda #,arguments
                    (let* (#,@(map (lambda (raw type argument place) #`[#,raw #,(value->c type argument place)])
                                   raws types arguments (argument-places who (length types)))
                           [checked ($foreign-reachable #,function #,blamed)])
                      #,(receive-result whole-call result gives-error? objects)))])
            #,name))))

  ;; OBJECTS are the arguments that C knows only by their reference addresses.
  (define (receive-result call type gives-error? objects)
    (let* ([final? (or (eq? type 'void) (by-value? type) (and (symbol? type) ($foreign-text-form type)))]
           [finish #`(let ([result #,(if final? #'raw (c->value type #'raw))])
                       #,@(map (lambda (object) #`(keep-live #,object)) objects)
                       #,(if gives-error? #'(values result code) #'result))])
      (if gives-error? #`(let-values ([(raw code) #,call]) #,finish) #`(let ([raw #,call]) #,finish))))

  ;; The code object for the value of PROCEDURE.
  (define (callable-expression who signature procedure)
    (let* ([parameters (signature-parameters signature)]
           [result (signature-result signature)]
           [types (if (by-value? result) (cons result parameters) parameters)]
           [raws (generate-temporaries types)]
           [call #`(target #,@(map c->value types raws))])
      #`(let ([target #,procedure])
          (unless (procedure? target) (assertion-violation #,(quoted who) "not a procedure" target))
          ($native-callable
            #,(machine-signature (map (lambda (type) (machine-type type (lambda (text) 'i64))) parameters)
                                 (machine-type result as-buffer)
                                 #f)
            (lambda #,raws
              #,(if (or (eq? result 'void) (by-value? result))
                    #`(begin #,call 0)
                    (value->c result call (place who "the result")))))))))
