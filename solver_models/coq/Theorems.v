(* Each statement holds, for all values of its parameters. *)
From Edgecert Require Import Statements LowerBound Rounds Hypergraphs Controls Polylog.
From Edgecert Require Extension Hall Shattering Routes Clusters Reduction Sinkless Algorithms.
From Edgecert Require Orientation Core UpperBound AllSizes Balancing Slack.

Theorem hall_theorem_holds X wants : holds (@hall_theorem X wants).
Proof. apply Hall.hall_holds. Qed.
Theorem hall_radius_holds X wants d ρ x : holds (@hall_radius X wants d ρ x).
Proof. apply Hall.radius_holds. Qed.
Theorem shattering_invariant_holds X wants d ρ τ held : holds (@shattering_invariant X wants d ρ τ held).
Proof. apply Shattering.invariant_holds. Qed.
Theorem obstruction_theorem_holds X g φ : holds (@obstruction_theorem X g φ).
Proof. apply Extension.obstruction_holds. Qed.
Theorem star_lemma_holds X g φ r : holds (@star_lemma X g φ r).
Proof. apply Extension.star_holds. Qed.
Theorem colorful_side_holds X g φ r is_odd : holds (@colorful_side X g φ r is_odd).
Proof. apply Extension.side_holds. Qed.
Theorem colorful_level_holds X g φ r k : holds (@colorful_level X g φ r k).
Proof. apply Extension.level_holds. Qed.
Theorem leaves_on_one_level_holds X g φ r k : holds (@leaves_on_one_level X g φ r k).
Proof. apply Extension.leaves_hold. Qed.
Theorem any_cycle_holds X g φ r c : holds (@any_cycle X g φ r c).
Proof. apply Extension.any_cycle_holds. Qed.
Theorem even_cycle_holds X g φ r c : holds (@even_cycle X g φ r c).
Proof. apply Extension.even_cycle_holds. Qed.
Theorem two_leaf_switch_holds X g φ ψ u x w : holds (@two_leaf_switch X g φ ψ u x w).
Proof. apply Extension.two_leaf_holds. Qed.
Theorem level_switch_holds X g φ ψ u x w r k : holds (@level_switch X g φ ψ u x w r k).
Proof. apply Extension.level_switch_holds. Qed.
Theorem routes_exist_holds X m E : holds (@routes_exist X m E).
Proof. apply Routes.routes_hold. Qed.
Theorem load_of_an_edge_holds X m E D v : holds (@load_of_an_edge X m E D v).
Proof. apply Routes.load_holds. Qed.
Theorem degree_exceeds_rank_holds X m E D v : holds (@degree_exceeds_rank X m E D v).
Proof. apply Routes.rank_holds. Qed.
Theorem moved_ruling_edges_holds X m E s : holds (@moved_ruling_edges X m E s).
Proof. apply Routes.moved_ruling_holds. Qed.
Theorem moved_matching_holds X m E s : holds (@moved_matching X m E s).
Proof. apply Routes.moved_matching_holds. Qed.
Theorem clustering_lemma_holds X g f k β : holds (@clustering_lemma X g f k β).
Proof. apply Clusters.clustering_holds. Qed.
Theorem outside_degree_holds X g f : holds (@outside_degree X g f).
Proof. apply Clusters.outside_degree_holds. Qed.
Theorem leaf_count_holds X g f r ρ : holds (@leaf_count X g f r ρ).
Proof. apply Clusters.leaf_count_holds. Qed.
Theorem assignment_exists_holds X g f m : holds (@assignment_exists X g f m).
Proof. apply Reduction.assignment_holds. Qed.
Theorem sixth_power_holds X g f m : holds (@sixth_power X g f m).
Proof. apply Reduction.sixth_power_holds. Qed.
Theorem every_choice_holds X g f m φ one two reopened : holds (@every_choice X g f m φ one two reopened).
Proof. apply Reduction.every_choice_holds. Qed.
Theorem reduction_is_correct_holds X g f m φ : holds (@reduction_is_correct X g f m φ).
Proof. apply Reduction.reduction_holds. Qed.

Theorem too_few_rounds_holds X g black T : holds (@too_few_rounds X g black T).
Proof. apply Sinkless.too_few_rounds_holds. Qed.
Theorem one_more_color_holds X g black T : holds (@one_more_color X g black T).
Proof. apply Algorithms.one_more_color_holds. Qed.
Theorem enough_rounds_holds X g black T : holds (@enough_rounds X g black T).
Proof. apply Algorithms.enough_rounds_holds. Qed.

Theorem core_holds X n D T β x : holds (@core X n D T β x).
Proof. apply Core.core_holds. Qed.
Theorem deterministic_hso_holds X is_node n δ r x : holds (@deterministic_hso X is_node n δ r x).
Proof. apply Orientation.hso_holds. Qed.
Theorem start_exists_holds X n c L D : holds (@start_exists X n c L D).
Proof. apply UpperBound.start_holds. Qed.
Theorem theorem_1_holds X n c L D T : holds (@theorem_1 X n c L D T).
Proof. apply UpperBound.theorem_1_holds. Qed.
Theorem greedy_rounds_holds X n c L D : holds (@greedy_rounds X n c L D).
Proof. apply UpperBound.greedy_holds. Qed.
Theorem fixed_degree_holds X n c L D : holds (@fixed_degree X n c L D).
Proof. apply UpperBound.fixed_degree_holds. Qed.
Theorem all_sizes_holds X n D T : holds (@all_sizes X n D T).
Proof. apply AllSizes.all_sizes_holds. Qed.
Theorem log_n_rounds_holds D c : holds (log_n_rounds D c).
Proof. apply AllSizes.log_n_holds. Qed.
Theorem spaces_exist_holds n : holds (spaces_exist n).
Proof. apply AllSizes.spaces_hold. Qed.
Theorem controls_holds : holds controls.
Proof. vm_compute. reflexivity. Qed.

Theorem balancing_holds X E q K offset keeps asks grants price level :
  holds (@balancing X E q K offset keeps asks grants price level).
Proof. apply Balancing.balancing_holds. Qed.
Theorem split_inequalities_holds k i a b x y l0 l is_lower : holds (split_inequalities k i a b x y l0 l is_lower).
Proof. apply Slack.split_holds. Qed.
Theorem stage_inequalities_holds W a b : holds (stage_inequalities W a b).
Proof. apply Slack.stage_holds. Qed.
