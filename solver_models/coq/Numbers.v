(* From lists of numbers to the parameters of a statement, so that Coq can evaluate it. *)
From Coq Require Import NArith FMapPositive.
From mathcomp Require Import ssreflect ssrfun ssrbool eqtype ssrnat seq zify.
From Edgecert Require Import Statements.

Module Map := PositiveMap.
Definition find_or {T} (missing : T) (table : Map.t T) i := odflt missing (Map.find (N.succ_pos i) table).
Definition array (s : seq N) :=
  (foldl (fun '(i, table) x => (N.succ i, Map.add (N.succ_pos i) x table)) (N0, Map.empty N) s).2.
(* Unary numbers are slow, and no color or depth in a graph that can be evaluated is larger. *)
Definition small x := N.to_nat (N.min x 10000).
Fixpoint pairs (s : seq N) := if s is u :: v :: rest then (u, v) :: pairs rest else [::].
Fixpoint count_from first length := if length is k.+1 then first :: count_from (N.succ first) k else [::].

Lemma count_fromE first length : count_from (N.of_nat first) length = map N.of_nat (iota first length).
Proof. by elim: length first => // k IH first; rewrite [LHS]/= -Nat2N.inj_succ IH. Qed.

Section Numbered.
Variable last : N.
Definition vertex := {x : N | N.leb x last}.
Lemma min_le x : N.leb (N.min x last) last. Proof. exact/N.leb_le/N.le_min_r. Qed.
Definition as_vertex x : vertex := exist _ (N.min x last) (min_le x).
Definition numbers := map as_vertex (count_from N0 (N.to_nat last).+1).

Lemma numbersE : numbers = [seq as_vertex (N.of_nat i) | i <- iota 0 (N.to_nat last).+1].
Proof. by rewrite /numbers (count_fromE 0) -map_comp. Qed.

Lemma numbers_uniq : uniq numbers.
Proof. by rewrite numbersE map_inj_in_uniq ?iota_uniq // => i j; rewrite !mem_iota => ? ? /(congr1 val) /=; lia. Qed.

Lemma numbers_all (v : vertex) : v \in numbers.
Proof.
case: v => x le; have bound := proj1 (N.leb_le _ _) le.
rewrite numbersE; apply/mapP; exists (N.to_nat x); first by rewrite mem_iota; lia.
by apply: val_inj => /=; lia.
Qed.

(* The vertices 0 … last. *)
Definition numbered := Build_vertex_set _ numbers numbers_uniq numbers_all.

(* The value of each edge, from either end, or 0. The ends come in pairs. *)
Definition weights (ends values : seq N) : vertex -> vertex -> N :=
  let add table u v x := Map.add (N.succ_pos u) (Map.add (N.succ_pos v) x (find_or (Map.empty N) table u)) table in
  let table := foldl (fun table '(u, v, x) => add (add table u v x) v u x) (Map.empty _) (zip (pairs ends) values) in
  fun u v => find_or N0 (find_or (Map.empty N) table (sval u)) (sval v).

Definition as_edges ends : rel vertex :=
  let w := weights ends (nseq (size ends) (Npos xH)) in fun u v => if w u v is N0 then false else true.
Definition as_coloring ends values := let w := weights ends values in fun u v => small (w u v).
Definition as_map s := let a := array s in fun v : vertex => as_vertex (find_or (sval v) a (sval v)).
Definition as_graph ends degree := @Build_graph numbered (as_edges ends) (small (head N0 degree)).
Definition as_forest roots parents depths :=
  let a := array depths in @Build_forest numbered (as_map roots) (as_map parents) (fun v => small (find_or N0 a (sval v))).
Definition as_routing ends hops := @Build_routing numbered (as_edges ends) (as_map hops).
Definition as_wants pins := let all_pins := pairs pins in
  fun v : vertex => [seq small pin.2 | pin <- all_pins & pin.1 == sval v].
Definition as_one s := as_vertex (head N0 s).
Definition as_list s := map as_vertex s.
Definition as_number s := let _ := last in small (head N0 s).
Definition as_numbers s := let _ := last in map small s.
Definition as_subset s := let members := as_list s in fun v : vertex => v \in members.
(* Tables come row by row, with an entry for each vertex. In a history, an entry's bits are a row of a relation. *)
Definition entry (table : Map.t N) (row : N) (v : vertex) := find_or N0 table (N.add (N.mul row (N.succ last)) (sval v)).
Definition as_table s := let a := array s in fun u v : vertex => small (entry a (sval u) v).
Definition as_rows s := let a := array s in fun t v => small (entry a (N.of_nat t) v).
Definition as_history s := let a := array s in fun t (u v : vertex) => N.testbit (entry a (N.of_nat t) u) (sval v).
Definition as_sequence s := let _ := last in let a := array s in fun t => small (find_or N0 a (N.of_nat t)).
Definition as_truth s := 0 < as_number s.

(* By the obstruction theorem. The coloring is looked up in a table, and a vertex that is not full blocks nothing. *)
Definition unblocked (g : @graph numbered) (φ : vertex -> vertex -> nat) :=
  let ends := [seq (u, v) | u <- numbers, v <- @neighbors numbered (@G _ g) u] in
  let ψ := as_coloring (flatten [seq [:: sval e.1; sval e.2] | e <- ends]) [seq N.of_nat (φ e.1 e.2) | e <- ends] in
  all (fun r => if @full numbered g r then ~~ @blocked numbered g ψ r else true) numbers.
End Numbered.

(* A boolean for a conclusion: for an equivalence, its right side. *)
Ltac decided c := lazymatch c with
  | is_true ?b => b
  | @extendable _ ?g ?φ => constr:(unblocked _ g φ)
  | _ <-> is_true ?b => b
  | ?p /\ ?q => let a := decided p in let b := decided q in constr:(a && b)
  | _ => constr:(true)
  end.
