#!r6rs
;;; (sickle clr) against the framework.
(import (rnrs) (rnrs eval) (sickle clr) (testing))

(clr-using System.Collections.Generic System.Collections.ObjectModel System.Globalization System.IO System.Linq
           System.Numerics System.Text System.Text.RegularExpressions System.Threading.Tasks System.Xml.Linq)

(define (blames? member)
  (lambda (c) (and (assertion-violation? c) (eq? (condition-who c) member))))

;; Hides a value's static type.
(define (untyped x) x)

;;; Constructors, methods and overloads
(define builder (clr-new StringBuilder "a"))
(clr-call (clr-call (clr-call builder Append 1) Append #\b) Append #t)
(check (clr-call builder ToString) "a1bTrue")
(check (clr-call Math Max 1 2) 2)
(check (clr-call Math Max 1 2.5) 2.5)
(check (clr-call Math Max 1 5000000000) 5000000000)
(check (clr-call Math Max (untyped 7) 2.0) 7.0)
(check (clr-call Math Sqrt 9/4) 1.5)
(check (clr-call Math Round (clr-as decimal 1234/100) 1) 123/10)
(check (clr-call BigInteger Pow 2 100) (expt 2 100))
(check (clr-call Convert ToString 255 16) "ff")
(check (clr-call "λx" ToUpperInvariant) "ΛX")
(check (clr-call 255 ToString "X") "FF")
(check (clr-call string IsNullOrEmpty "") #t)
(check (clr-call Int32 Parse (untyped "42")) 42)
(check (clr-call (untyped builder) ToString) "a1bTrue")
(check (clr-call (clr-call Encoding GetEncoding "utf-8") GetBytes "é") #vu8(195 169))
(check (clr-call Convert ToHexString #vu8(1 255)) "01FF")
(check (clr-call BitConverter ToUInt64 #vu8(255 255 255 255 255 255 255 255)) (- (expt 2 64) 1))
(check (clr-ref (clr-new Uri "https://example.org/a?b") Query) "?b")
(check (clr-call (clr-new XElement "a" (clr-new XAttribute "b" 1)) ToString) "<a b=\"1\" />")
(check (clr-ref (clr-as XName "n") LocalName) "n")

;;; Optional, params, out and ref parameters
(check (clr->list (clr-call "a, b" Split ", ")) '("a" "b"))
(check (clr->list (clr-call "a,b;c" Split #\, #\;)) '("a" "b" "c"))
(check (clr-call String Format "{0}{1}{2}{3}{4}" 1 "b" #\c (untyped 4) (untyped "e")) "1bc4e")
(check (clr-call String Join "-" (clr-as (array string) '("a" "b"))) "a-b")
(check (clr->list (clr-call "a,b" Split (clr-as char (untyped #\,)))) '("a" "b"))
(check (clr-call Path Combine (untyped '("a"))) "a")
(check (clr-call Path Combine (untyped "a")) "a")
(check-values (clr-call Int32 TryParse "12") #t 12)
(check-values (clr-call Int32 TryParse "x") #f 0)
(check-values (clr-call System.Threading.Interlocked Exchange 1 2) 1 2)
(check (clr-ref (clr-call Math DivRem 7 2) Item2) 1)

;;; Properties, fields, indexers and arrays
(clr-set! builder Length 2)
(check (clr-item builder 1) #\1)
(check (clr-ref Int64 MaxValue) (- (expt 2 63) 1))
(check (clr-ref Decimal MinusOne) -1)
(check (clr-ref String Empty) "")
(check (clr-ref CultureInfo InvariantCulture NumberFormat NegativeSign) "-")
(define-clr-type Ages (Dictionary string int))
(define ages (clr-new Ages))
(clr-item-set! ages "a" 1)
(check-values (clr-call ages TryGetValue "a") #t 1)
(check (clr-ref ages Keys Count) 1)
(check (let ([items (clr-new (array short) 2)]) (clr-item-set! items 1 7) (clr->list items)) '(0 7))
(check (clr-ref (clr-new (array string) 3) Length) 3)
(check (clr-ref (clr-item (clr-ref (clr-call Regex Match "ab1" "(?<n>\\d)") Groups) "n") Value) "1")
(check (clr-ref (clr-typeof (List int)) Name) "List`1")

;;; Enums, null and structures
(check (clr-ref DayOfWeek Monday) 'Monday)
(check (clr-ref (clr-new DateTime 2024 2 29) DayOfWeek) 'Thursday)
(check (clr-call "a" Equals "A" 'OrdinalIgnoreCase) #t)
(check (clr-ref (clr-new Regex "a" '(IgnoreCase Multiline)) Options) '(IgnoreCase Multiline))
(check (clr-ref (clr-new Regex "a" (untyped '(Multiline IgnoreCase))) Options) '(IgnoreCase Multiline))
(check (clr-as DayOfWeek 2) 'Tuesday)
(check (clr-as DayOfWeek 99) 99)
(check (clr-call Convert ToInt32 (clr-ref Environment.SpecialFolder Programs)) 2)
(check (clr-call (clr-new StringReader "") ReadLine) #f)
(check (clr-call String IsNullOrEmpty #f) #t)
(check (clr-call Object ReferenceEquals (clr-null) (clr-null string)) #t)
(check (clr-call Object Equals #f (clr-null)) #f)
(check (clr->list (clr-new (List (Nullable int)) '(1 #f))) '(1 #f))
(check (clr-ref (clr-new TimeSpan) Ticks) 0)
(check (let ([v (clr-new Vector2 1 2)]) (clr-set! v X 5) (list (clr-ref v X) (clr-ref v Y))) '(5.0 2.0))
(check (clr-ref (clr-call DateTime op_Subtraction (clr-new DateTime 2024 3 1) (clr-new DateTime 2024 2 1)) Days) 29)

;;; Generics, extension methods and delegates
(define numbers (clr-new (List int) '(3 1 2)))
(check (clr->list (clr-call (clr-call numbers Where (lambda (n) (memv n '(1 3)))) Select (lambda (n) (* n n)))) '(9 1))
(check (clr->list (clr-call numbers OrderBy -)) '(3 2 1))
(check (clr-call numbers Sum) 6)
(check (clr-call numbers Max) 3)
(check (clr-call (clr-call "a bcd" Split " ") Sum (lambda (word) (clr-ref word Length))) 4)
(check (clr-call numbers Aggregate "" (lambda (text n) (clr-call text Insert 0 (clr-call n ToString)))) "213")
(check (clr-ref (clr-call Array (Empty string)) Length) 0)
(check (clr-call Enum (Parse DayOfWeek) "Friday") 'Friday)
(check (begin (clr-call numbers Sort (lambda (a b) (- b a))) (clr->list numbers)) '(3 2 1))
(check (clr-call Regex Replace "a1" "\\d" (lambda (m) (string-append "<" (clr-ref m Value) ">"))) "a<1>")
(check (clr-call (clr-as (Func int int) (lambda (n) (+ n 1))) Invoke 1) 2)
(check (call/cc (lambda (k) (clr-call numbers ForEach (lambda (n) (k n))))) 3)
(check (let ([held (clr-new (List object))]) (clr-call held Add '(a . b)) (clr-item held 0)) '(a . b))

;;; Events
(check (let* ([names (clr-new (ObservableCollection string))]
              [seen '()]
              [note (clr-lambda (sender [change System.Collections.Specialized.NotifyCollectionChangedEventArgs])
                      (set! seen (cons (clr-ref change Action) seen)))])
         (clr-add-handler! names CollectionChanged note)
         (clr-call names Add "a")
         (clr-remove-handler! names CollectionChanged note)
         (clr-call names Clear)
         seen)
       '(Add))

;;; Tests and casts
(check (map (lambda (x) (clr-is? string x)) (list "a" 'a #f builder)) '(#t #f #f #f))
(check (map (lambda (x) (clr-is? byte x)) '(1 256 1.0 1/2 "a")) '(#t #f #f #f #f))
(check (map (lambda (x) (clr-is? (IEnumerable int) x)) (list numbers builder)) '(#t #f))
(check (map (lambda (x) (clr-is? DayOfWeek x)) '(Monday Noday)) '(#t #f))
(check (clr-let ([items (IList int) (untyped numbers)]) (clr-ref items Count)) 3)

;;; Sequences and disposal
(define-syntax collect
  (syntax-rules ()
    [(_ clause item) (let ([items '()]) (clr-for-each (clause) (set! items (cons item items))) (reverse items))]))
(check (collect [entry ages] (clr-ref entry Key)) '("a"))
(check (collect [word string (untyped '("ab" "c"))] (clr-ref word Length)) '(2 1))
(check (collect [letter "ab"] letter) '(#\a #\b))
(check (let ([stream (clr-new MemoryStream)])
         (list (clr-with ([same stream] [nothing #f]) (clr-ref same CanRead)) (clr-ref stream CanRead)))
       '(#t #f))
(check (let ([stream (clr-new MemoryStream)])
         (guard (c [#t (clr-ref stream CanRead)]) (clr-with ([same stream]) (raise 'out))))
       #f)

;;; Tasks
(check (clr-ref (await (clr-call (clr-new StringReader "abc") ReadToEndAsync)) Length) 3)
(check (eq? (await (clr-call Task FromResult numbers)) numbers) #t)
(check (await (clr-call Task Run (lambda () (await (clr-call Task Delay 1)) (* 6 7)))) 42)

;;; Errors
(check-raises (clr-call Math Sqrt (untyped "x")) (blames? 'Math.Sqrt))
(check-raises (clr-call numbers Add (untyped (expt 2 40))) (blames? 'List.Add))
(check-raises (clr-call numbers AddRange (untyped '(1 a))) (blames? 'List.AddRange))
(check-raises (clr-call numbers ForEach (untyped 1)) (blames? 'List.ForEach))
(check-raises (clr-ref (clr-as StringBuilder #f) Length) (blames? 'StringBuilder.Length))
(check-raises (clr-as bool 1) (blames? 'clr-as))
(check-raises (clr-as Stream builder) (blames? 'clr-as))
(check-raises (clr-as DayOfWeek (untyped 'Noday)) (blames? 'clr-as))
(check-raises (clr-with ([x builder]) x) (blames? 'clr-with))
(check-raises (clr->list 1) (blames? 'clr->list))
(check-raises (clr-for-each ([x 1]) x) (blames? 'clr-for-each))
(check (guard (c [(clr-error? c) (clr-is? FormatException (clr-error-exception c))]) (clr-call Int32 Parse "x")) #t)
(check (guard (c [(symbol? c) c]) (clr-call numbers ForEach (lambda (n) (raise 'inner)))) 'inner)

;;; Scope and eval
(check (let ([Math builder]) (clr-ref Math Length)) 2)
(check (let () (clr-using System.Net) (clr-call WebUtility HtmlEncode "<")) "&lt;")
(define clr (environment '(rnrs) '(sickle clr)))
(check (eval '(let ([b (clr-new System.Text.StringBuilder)]) (clr-ref (clr-call b Append 12) Length)) clr) 2)
(check-raises (eval '(clr-new StringBuilder) clr) syntax-violation?)

(finish)
